#include "core/support/rotation.h"

#include <Eigen/SVD>

#include "core/support/geometry.h"

namespace strata {
namespace {

using Decomposition = Eigen::JacobiSVD<Eigen::MatrixXd, Eigen::NoQRPreconditioner>;

/// The singular vectors of the sum of a[i]' b[i].
Decomposition decomposeMoments(const Points& a, const Points& b) {
    const auto dimension = static_cast<Eigen::Index>(a.columns());
    Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(dimension, dimension);
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (Eigen::Index column = 0; column < dimension; ++column) {
            addScaled({moments.col(column).data(), a.columns()}, b[i].data()[column], a[i]);
        }
    }
    return Decomposition(moments, Eigen::ComputeFullU | Eigen::ComputeFullV);
}

void multiply(Points& points, const Eigen::MatrixXd& turn) {
    Eigen::RowVectorXd turned(turn.cols());
    for (std::size_t i = 0; i < points.rows(); ++i) {
        Eigen::Map<Eigen::RowVectorXd> point(points[i].data(), turn.cols());
        turned.noalias() = point.lazyProduct(turn);
        point = turned;
    }
}

}  // namespace

void turnToPrincipalAxes(Points& points) {
    centre(points);
    multiply(points, decomposeMoments(points, points).matrixU());
}

void turnToMatch(Points& points, const Points& reference) {
    if (points.empty()) return;
    centre(points);
    const auto moments = decomposeMoments(points, reference);
    multiply(points, moments.matrixU().lazyProduct(moments.matrixV().transpose()));
    std::vector<double> mean(points.columns());
    for (std::size_t i = 0; i < points.rows(); ++i)
        addScaled(mean, 1 / static_cast<double>(points.rows()), reference[i]);
    for (std::size_t i = 0; i < points.rows(); ++i) addScaled(points[i], 1, mean);
}

}  // namespace strata
